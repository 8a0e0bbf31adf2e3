export function loader({ request }: { request: Request }) {
  return { id: Number(new URL(request.url).searchParams.get("id")) };
}

export const meta = ({ loaderData }: { loaderData: { id: number } }) => [
  { title: `Tea ${loaderData.id} | Acme` },
];

export const handle = { getSitemapEntries: () => [{ route: "/item?id=7" }] };

export default function Item() {
  return <h1>Item</h1>;
}
