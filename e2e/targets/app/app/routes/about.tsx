export const loader = () => ({ since: 1999 });

export const handle = { seo: { title: "About us" } };

export default function About() {
  return <h1>About</h1>;
}
