// What the manual's samples suppose an app to have.
interface Product {
  title: string;
  handle: string;
  price: number;
  currency: string;
  image: string;
  updatedAt: Date;
}

export declare function getProduct(handle?: string): Promise<Product>;
export declare function countProducts(): Promise<number>;
export declare function listProducts(offset: number, limit: number): Promise<Product[]>;
export declare function eachPost(): AsyncIterable<{ url: string }>;
