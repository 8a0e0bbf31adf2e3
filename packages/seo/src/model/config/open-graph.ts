type Some<T> = T | readonly T[];
type Time = Date | string;
type Track = string | { url: string; disc?: number; track?: number };

interface Common {
  /** @default the page's title */
  title: string;
  /** @default the page's description */
  description: string;
  /** The word before the title in a sentence. */
  determiner: "a" | "an" | "the" | "auto";
}

interface Video {
  actor: Some<string | { url: string; role?: string }>;
  director: Some<string>;
  writer: Some<string>;
  /** In seconds. */
  duration: number;
  releaseDate: Time;
  tag: Some<string>;
}

/** Each type's fields, named as in the protocol. People and works are URLs of their pages. */
export interface Verticals {
  website: Record<never, never>;
  article: {
    publishedTime: Time;
    modifiedTime: Time;
    expirationTime: Time;
    author: Some<string>;
    section: string;
    tag: Some<string>;
  };
  book: { author: Some<string>; isbn: string; releaseDate: Time; tag: Some<string> };
  profile: { firstName: string; lastName: string; username: string; gender: "male" | "female" };
  product: {
    /** A number or a decimal string, with no currency sign. */
    price: number | string;
    /** ISO 4217. */
    currency: string;
    availability: "in stock" | "out of stock" | "preorder" | "available for order" | "discontinued";
    condition: "new" | "refurbished" | "used";
    brand: string;
    retailerItemId: string;
    itemGroupId: string;
  };
  "music.song": { duration: number; album: Some<Track>; musician: Some<string> };
  "music.album": { song: Some<Track>; musician: Some<string>; releaseDate: Time };
  "music.playlist": { song: Some<Track>; creator: Some<string> };
  "music.radio_station": { creator: Some<string> };
  "video.movie": Video;
  "video.tv_show": Video;
  "video.other": Video;
  "video.episode": Video & { series: string };
  "payment.link": {
    /** ISO 4217. */
    currency: string;
    amount: number | string;
    expiresAt: Time;
    status: "PENDING" | "PAID" | "FAILED" | "EXPIRED";
    id: string;
    successUrl: string;
  };
}

type Clearable<T> = { [Field in keyof T]?: T[Field] | null };
type AnyField = { [Type in keyof Verticals]: keyof Verticals[Type] }[keyof Verticals];

// Other types' fields are `never`, because a function's result gets no excess-property check.
type Only<Fields> = Clearable<Common & Fields> & {
  [Field in Exclude<AnyField, keyof Fields>]?: never;
};

/** Open Graph fields, as a union on `type`. Images, video and audio go in `media`. */
export type OpenGraph =
  | ({ type?: null } & Only<unknown>)
  | { [Type in keyof Verticals]: { type: Type } & Only<Verticals[Type]> }[keyof Verticals];
