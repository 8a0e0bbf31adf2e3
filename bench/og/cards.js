import { createElement as h } from "react";

const FRAME = {
  display: "flex",
  boxSizing: "border-box",
  position: "relative",
  width: 1200,
  height: 630,
  color: "#fff",
  fontFamily: "Inter",
};

function words({ title, description }, style) {
  return h(
    "div",
    {
      style: {
        display: "flex",
        flexDirection: "column",
        justifyContent: "center",
        boxSizing: "border-box",
        height: 630,
        padding: 64,
        ...style,
      },
    },
    h("div", { style: { fontSize: 64, fontWeight: 700 } }, title),
    h("div", { style: { fontSize: 28, marginTop: 24 } }, description),
  );
}

/** The same four cards for every contender. `photo` makes a picture the way that contender does. */
export const CARDS = {
  text: {
    photos: 0,
    draw: (props) =>
      h("div", { style: { ...FRAME, backgroundColor: "#14342b" } }, words(props, { width: 1200 })),
  },
  gradient: {
    photos: 0,
    draw: (props) =>
      h(
        "div",
        { style: { ...FRAME, backgroundImage: "linear-gradient(135deg, #14342b, #b4481f)" } },
        words(props, { width: 1200 }),
      ),
  },
  "one photo": {
    photos: 1,
    draw: (props, photo) =>
      h(
        "div",
        { style: { ...FRAME, backgroundColor: "#14342b" } },
        words(props, { width: 696 }),
        photo({ src: props.photos[0], width: 504, height: 630 }),
      ),
  },
  "six blurred photos": {
    photos: 6,
    draw: (props, photo) =>
      h(
        "div",
        { style: { ...FRAME, flexWrap: "wrap", backgroundColor: "#14342b" } },
        ...props.photos.map((src) => photo({ src, width: 400, height: 315, blur: 12 })),
        words(props, { position: "absolute", left: 0, top: 0, width: 1200 }),
      ),
  },
};
