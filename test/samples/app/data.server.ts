// The module that docs/getting-started.md has the reader write.
interface Product {
  title: string;
  handle: string;
  price: number;
  currency: string;
  image: string;
  updatedAt: string;
}

export declare function getProduct(handle: string): Promise<Product | undefined>;
export declare function listProducts(): Promise<Product[]>;
