import { notFound } from "../data/store.server";

// A link to a path that no route matches never reaches the server, so it could not be redirected.
export const loader = notFound;

export default function NotFound() {
  return null;
}
