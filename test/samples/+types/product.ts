// Stands in for what `react-router typegen` writes. e2e/tests/types.spec.ts checks the real thing.
// eslint-disable-next-line @typescript-eslint/no-namespace -- as it is generated
export namespace Route {
  export type LoaderArgs = { params: { handle: string } };
  export type ComponentProps = LoaderArgs & { loaderData: { product: { title: string } } };
}
