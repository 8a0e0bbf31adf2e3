import { index, route } from "@react-router/dev/routes";

export default [
  index("routes/home.tsx"),
  route("item", "routes/item.tsx"),
  route("orders", "routes/orders.tsx"),
];
