export const meta = () => [{ title: "Fine teas | Acme" }];

export default function Home() {
  return <h1>Home</h1>;
}
