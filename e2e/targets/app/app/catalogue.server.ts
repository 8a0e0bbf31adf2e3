const PRODUCTS: Record<string, object> = {
  hat: { title: "Wool hat 🇫🇷", image: "/photo.png" },
  boshi: { title: "毛糸の帽子" },
  // Its card is as large as one gets.
  noise: { title: "Noise", image: "/noise.png" },
};

export function getProduct(handle: string) {
  if (!PRODUCTS[handle]) throw new Response("No such product", { status: 404 });
  return { ...PRODUCTS[handle], price: 48, currency: "EUR" };
}
