export declare const site: import("@masthead/seo").Site;
