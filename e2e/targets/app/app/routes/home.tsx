export const handle = { seo: { title: "Goods for cold mornings" } };

export default function Home() {
  return <h1>Home</h1>;
}
