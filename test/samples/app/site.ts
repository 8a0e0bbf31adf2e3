export declare const origin: string;
export declare const isPreview: boolean;
