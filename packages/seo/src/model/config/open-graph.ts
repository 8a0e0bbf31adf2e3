/** One value, or a list that repeats the tag for each of its values. */
type Some<T> = T | readonly T[];
/** @inline */
type Time = Date | string;
/** The URL of a song's or an album's page, alone or with the song's position on the album. */
type Track =
  | string
  | {
      /** The URL of the song's or the album's page. */
      url: string;
      /** The number of the disc that the song is on. */
      disc?: number;
      /** The song's track number. */
      track?: number;
    };

/** The Open Graph fields that every type has. All are optional. */
interface Common {
  /** The text of `og:title`. @default the page's title */
  title: string;
  /** The text of `og:description`. @default the page's description */
  description: string;
  /** The word that goes before the title in a sentence. @default none */
  determiner: "a" | "an" | "the" | "auto";
}

/** The Open Graph fields of a video. All are optional. */
interface Video {
  /** The URLs of the actors' pages, each alone or with the role played. */
  actor: Some<string | { url: string; role?: string }>;
  /** The URLs of the directors' pages. */
  director: Some<string>;
  /** The URLs of the writers' pages. */
  writer: Some<string>;
  /** The video's length in seconds. */
  duration: number;
  /** When the video was released. */
  releaseDate: Time;
  /** Keywords for the video. */
  tag: Some<string>;
}

/**
 * Each value of `openGraph.type`, followed by its fields. The row `article.section` stands for
 * `openGraph: { type: "article", section }`. All fields are optional, and have the protocol's names
 * in camel case. Where a field takes the URL of a person's page, a name works too.
 */
export interface Verticals {
  /** Any page that no other type fits. It is the default, and has no fields of its own. */
  website: Record<never, never>;
  /** A news story or a blog post. */
  article: {
    /** When the article was first published. */
    publishedTime: Time;
    /** When the article last changed. */
    modifiedTime: Time;
    /** When the article goes out of date. */
    expirationTime: Time;
    /** The URLs of the authors' pages. */
    author: Some<string>;
    /** The section of the site that the article is in, such as "Travel". */
    section: string;
    /** Keywords for the article. */
    tag: Some<string>;
  };
  /** A book. */
  book: {
    /** The URLs of the authors' pages. */
    author: Some<string>;
    /** The book's ISBN. */
    isbn: string;
    /** When the book was released. */
    releaseDate: Time;
    /** Keywords for the book. */
    tag: Some<string>;
  };
  /** A person. */
  profile: {
    /** The person's given name. */
    firstName: string;
    /** The person's family name. */
    lastName: string;
    /** The person's user name on the site. */
    username: string;
    /** The person's gender. */
    gender: "male" | "female";
  };
  /** A product, with the tags that Meta's catalogues read. */
  product: {
    /** The price, as a number or a decimal string with no currency sign. */
    price: number | string;
    /** The price's currency, as an ISO 4217 code such as `EUR`. */
    currency: string;
    /** Whether the product can be bought. */
    availability: "in stock" | "out of stock" | "preorder" | "available for order" | "discontinued";
    /** The condition in which the product is sold. */
    condition: "new" | "refurbished" | "used";
    /** The product's brand. */
    brand: string;
    /** Your own id for the product or variant, such as its SKU. */
    retailerItemId: string;
    /** The id that all variants of the product share. */
    itemGroupId: string;
  };
  /** A song. */
  "music.song": {
    /** The song's length in seconds. */
    duration: number;
    /** The albums that the song is on. */
    album: Some<Track>;
    /** The URLs of the musicians' pages. */
    musician: Some<string>;
  };
  /** An album. */
  "music.album": {
    /** The songs on the album. */
    song: Some<Track>;
    /** The URLs of the musicians' pages. */
    musician: Some<string>;
    /** When the album was released. */
    releaseDate: Time;
  };
  /** A playlist. */
  "music.playlist": {
    /** The songs in the playlist. */
    song: Some<Track>;
    /** The URLs of the pages of the playlist's creators. */
    creator: Some<string>;
  };
  /** A radio station. */
  "music.radio_station": {
    /** The URLs of the pages of the station's creators. */
    creator: Some<string>;
  };
  /** A film. */
  "video.movie": Video;
  /** A television series. */
  "video.tv_show": Video;
  /** A video that no other type fits. */
  "video.other": Video;
  /** An episode of a series. */
  "video.episode": Video & {
    /** The URL of the series' page. */
    series: string;
  };
  /** A request for payment. */
  "payment.link": {
    /** The payment's currency, as an ISO 4217 code such as `EUR`. */
    currency: string;
    /** The amount to pay, as a number or a decimal string. */
    amount: number | string;
    /** When the payment link expires. */
    expiresAt: Time;
    /** The state of the payment. */
    status: "PENDING" | "PAID" | "FAILED" | "EXPIRED";
    /** The payment's id. */
    id: string;
    /** The URL that the payer is sent to after paying. */
    successUrl: string;
  };
}

type Clearable<T> = { [Field in keyof T]?: T[Field] | null };
type AnyField = { [Type in keyof Verticals]: keyof Verticals[Type] }[keyof Verticals];

// Other types' fields are `never`, because a function's result gets no excess-property check.
type Only<Fields> = Clearable<Common & Fields> & {
  [Field in Exclude<AnyField, keyof Fields>]?: never;
};

/**
 * A page's Open Graph tags: a `type`, which defaults to `"website"`, the {@link Common} fields, and
 * that type's fields in {@link Verticals}. A field of another type is a type error. Images, video
 * and audio go in the config's `media`.
 * @summaryOnly
 * @example openGraph: { type: "article", publishedTime: post.date, tag: post.tags }
 */
export type OpenGraph =
  | ({ type?: null } & Only<unknown>)
  | { [Type in keyof Verticals]: { type: Type } & Only<Verticals[Type]> }[keyof Verticals];
