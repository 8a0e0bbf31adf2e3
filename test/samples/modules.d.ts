// Outlines of packages that only the integration tests install. Those tests run the same samples against the real ones.

declare module "cloudflare:workers" {
  export const env: {
    CARDS: {
      get(key: string): Promise<string | null>;
      get(key: string, type: "arrayBuffer"): Promise<ArrayBuffer | null>;
      put(key: string, value: string | ArrayBufferView, options?: object): Promise<void>;
    };
  };
}

declare module "@react-router/dev/config" {
  export interface Config {
    ssr?: boolean;
    presets?: Array<{ name: string }>;
    prerender?: boolean | ((args: { getStaticPaths: () => string[] }) => string[]);
    buildEnd?: () => void | Promise<void>;
  }
}

declare module "@react-router/dev/routes" {
  export type RouteConfig = object[];
  export function index(file: string): object;
  export function route(path: string, file: string, children?: RouteConfig): object;
}

declare module "@vercel/react-router/vite" {
  export function vercelPreset(): { name: string };
}
