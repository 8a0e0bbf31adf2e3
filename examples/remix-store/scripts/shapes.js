// Each product as SVG on a 400×500 canvas. `c` is its colour.
const CREAM = "#f8f3e8";
const LEATHER = "#6b4226";
const shade = (opacity) => `fill="#000" opacity="${opacity}"`;
const stroke = (colour, width, opacity = 1) =>
  `fill="none" stroke="${colour}" stroke-width="${width}" stroke-linecap="round" opacity="${opacity}"`;
const repeat = (count, draw) => Array.from({ length: count }, (_, index) => draw(index)).join("");
const ribs = (x, y, count, step, length) =>
  repeat(count, (i) => `<path d="M${x + i * step} ${y}v${length}" ${stroke("#000", 2.5, 0.16)}/>`);
/** A shape in the product's colour, lit from the left. */
const body = (c, d) => `<path d="${d}" fill="${c}"/><path d="${d}" fill="url(#light)"/>`;

export const shapes = {
  beanie: (c) =>
    repeat(
      18,
      (i) =>
        `<circle cx="${200 + 26 * Math.cos(i * 0.35)}" cy="${118 + 26 * Math.sin(i * 0.35)}" r="12" fill="${CREAM}"/>`,
    ) +
    `<circle cx="200" cy="118" r="28" fill="${CREAM}"/>` +
    body(c, "M92 330C88 205 135 148 200 148S312 205 308 330Z") +
    repeat(
      9,
      (i) =>
        `<path d="M${184 + i * 4} 156Q${108 + i * 23} 190 ${108 + i * 23} 320" ${stroke("#000", 2.5, 0.14)}/>`,
    ) +
    `<rect x="92" y="306" width="216" height="12" ${shade(0.18)}/>` +
    body(c, "M96 314h208q14 0 14 14v64q0 14-14 14H96q-14 0-14-14v-64q0-14 14-14Z") +
    ribs(98, 323, 18, 12, 74) +
    `<rect x="248" y="344" width="40" height="30" rx="4" fill="${LEATHER}"/>`,
  scarf: (c) =>
    `<path d="M140 190C70 130 120 80 200 80S330 130 258 195" ${stroke(c, 52)}/><path d="M140 190C70 130 120 80 200 80S330 130 258 195" ${stroke("#000", 52, 0.18)}/>` +
    body(c, "M206 170h78v190h-78Z") +
    body(c, "M112 160q90 50 172-4v56q-40 26-88 24v156h-84Z") +
    repeat(
      3,
      (i) =>
        `<path d="M112 ${322 + i * 22}h84M206 ${286 + i * 22}h78" fill="none" stroke="${CREAM}" stroke-width="9"/>`,
    ) +
    repeat(
      8,
      (i) => `<path d="M${116 + i * 10.8} 390v26M${210 + i * 10} 358v26" ${stroke(c, 5)}/>`,
    ),
  jumper: (c) =>
    body(
      c,
      "M160 104q40 28 80 0l66 26q20 10 26 44l30 196-44 8-32-160v190H114V218L82 378l-44-8 30-196q6-34 26-44Z",
    ) +
    `<path d="M160 106q40 46 80 0" ${stroke("#000", 13, 0.22)}/>` +
    repeat(
      2,
      (i) => `<path d="M122 ${196 + i * 26}${"l13 -12l13 12".repeat(6)}" ${stroke(CREAM, 5)}/>`,
    ) +
    ribs(122, 382, 14, 12, 22),
  mug: (c) =>
    `<path d="M272 222c78-14 78 116 0 106" ${stroke(c, 20)}/>` +
    body(c, "M84 180h196v190q0 38-38 38H122q-38 0-38-38Z") +
    `<ellipse cx="182" cy="180" rx="100" ry="20" fill="${CREAM}" stroke="#222" stroke-width="7"/><ellipse cx="182" cy="186" rx="80" ry="10" fill="#4a2c18"/>` +
    `<path d="M136 322l32-52 18 28 14-18 28 42Z" fill="${CREAM}"/>` +
    repeat(
      3,
      (i) => `<path d="M${146 + i * 36} 138q-14-16 0-30t0-30" ${stroke("#fff", 6, 0.85)}/>`,
    ),
  kettle: (c) =>
    `<path d="M126 240C104 84 296 84 274 240" ${stroke("#333", 8)}/><path d="M168 128q32-12 64 0" ${stroke(LEATHER, 22)}/>` +
    body(c, "M290 350l72-122-26-12-62 68Z") +
    body(c, "M140 220h120q48 30 56 160 0 28-28 28H112q-28 0-28-28 8-130 56-160Z") +
    `<path d="M142 222q58-42 116 0Z" fill="${CREAM}"/><circle cx="200" cy="192" r="12" fill="#333"/><path d="M88 376h224" ${stroke(CREAM, 5)}/>`,
  flask: (c) =>
    `<path d="M178 92c-8-50 52-50 44 0" ${stroke("#333", 8)}/><rect x="166" y="86" width="68" height="40" rx="8" fill="#333"/>` +
    body("#c9ccce", "M170 126h60v18h-60Z") +
    body(c, "M170 142h60q34 14 34 56v186q0 24-24 24h-80q-24 0-24-24V198q0-42 34-56Z") +
    `<circle cx="200" cy="280" r="30" ${stroke(CREAM, 4)}/><path d="M200 258l9 22-9 22-9-22Z" fill="${CREAM}"/>`,
  tote: (c) =>
    body(c, "M76 196h248l-20 212H96Z") +
    `<path d="M91 352h218l-5 56H96Z" ${shade(0.22)}/><path d="M146 240C130 50 270 50 254 240" ${stroke(LEATHER, 14)}/>` +
    `<rect x="164" y="264" width="72" height="62" rx="4" ${stroke(CREAM, 2, 0.8)} stroke-dasharray="5 6"/>` +
    repeat(2, (i) => `<circle cx="${146 + i * 108}" cy="232" r="4" fill="#e0b458"/>`),
  pack: (c) =>
    `<path d="M172 122c0-50 56-50 56 0" ${stroke(LEATHER, 10)}/>` +
    body(c, "M80 290h240v92H80Z") +
    body(c, "M150 114h100q50 0 50 60v204q0 30-30 30H130q-30 0-30-30V174q0-60 50-60Z") +
    `<path d="M150 114h100q50 0 50 60v40q0 28-30 28H130q-30 0-30-28v-40q0-60 50-60Z" ${shade(0.2)}/><rect x="134" y="300" width="132" height="82" rx="12" ${shade(0.14)}/>` +
    repeat(
      2,
      (i) =>
        `<path d="M${156 + i * 88} 190v86" ${stroke(LEATHER, 13)}/><rect x="${145 + i * 88}" y="238" width="22" height="18" rx="3" ${stroke("#e0b458", 4)}/>`,
    ),
};

/** Hills under a low sun, for the journal. */
export const landscape = (c) =>
  `<circle cx="250" cy="180" r="58" fill="${CREAM}"/>` +
  repeat(
    4,
    (i) =>
      `<path d="M0 ${270 + i * 55}l${70 + i * 40} -${70 - i * 10}l90 ${60 - i * 6}l${80 - i * 10} -40L400 ${280 + i * 50}V500H0Z" fill="${c}" opacity="${0.3 + i * 0.2}"/>`,
  );
