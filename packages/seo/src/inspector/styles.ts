/** An important rule on `:host` beats even the page's important ones. No size depends on the page's font. */
export const STYLES = `
:host { all: initial !important; direction: ltr !important; }
* { box-sizing: border-box; }
[hidden] { display: none !important; }
:focus-visible { outline: 2px solid #2563eb; outline-offset: -2px; }
button { font: inherit; cursor: pointer; border: 0; background: none; color: inherit; }
.toggle, .panel { position: fixed; right: 16px; z-index: 2147483647; font: 14px/1.4 system-ui, sans-serif; box-shadow: 0 6px 28px #0004; }
.toggle { bottom: 16px; padding: 9px 16px; border-radius: 20px; background: #1c1917; color: #fff; font-weight: 600; outline-offset: 2px; }
.panel { top: 16px; bottom: 64px; width: min(780px, 100vw - 32px); display: flex; flex-direction: column; background: #fff; color: #1c1917; border-radius: 12px; overflow: hidden; }
header { display: flex; justify-content: space-between; border-bottom: 1px solid #e7e5e4; }
header button { padding: 12px 14px; }
[aria-selected="true"] { font-weight: 600; box-shadow: inset 0 -2px #b4481f; }
[role="tabpanel"] { flex: 1; padding: 16px; overflow: auto; overflow-wrap: anywhere; }
[role="tabpanel"]:has(figure) { display: grid; grid-template-columns: repeat(auto-fill, minmax(300px, 1fr)); gap: 16px; align-content: start; grid-auto-rows: max-content; }
table { width: 100%; border-collapse: collapse; font-size: 12px; table-layout: fixed; }
th, td { padding: 5px 8px; text-align: left; vertical-align: top; border-bottom: 1px solid #e7e5e4; }
th:nth-child(1) { width: 24%; }
th:nth-child(2) { width: 36%; }
pre { margin: 0; font-size: 12px; white-space: pre-wrap; }
ul { margin: 0; padding: 0; list-style: none; display: grid; gap: 12px; }
.error { color: #b91c1c; }
.warning { color: #92400e; }

figure { margin: 0; min-width: 0; }
figure:first-child { grid-column: 1 / -1; }
figcaption { margin-bottom: 6px; font-size: 12px; font-weight: 600; color: #57534e; }
.link { position: relative; overflow: hidden; font-size: 13px; }
.link img { display: block; width: 100%; aspect-ratio: 1200 / 630; object-fit: cover; }
.link.thumbnail img { width: 80px; aspect-ratio: 1; }
.title, .text { display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 2; overflow: hidden; }
.title { font-weight: 600; font-size: 14px; }
.host { font-size: 12px; color: #5f6368; }
.search .title { max-width: 600px; font: 20px/1.4 Arial, sans-serif; color: #1a0dab; -webkit-line-clamp: 1; }
.search .text { max-width: 600px; font-size: 14px; color: #474747; }
.facebook { background: #f0f2f5; border: 1px solid #dadde1; }
.facebook .host { text-transform: uppercase; }
.facebook .text { -webkit-line-clamp: 1; }
.facebook, .whatsapp { padding-bottom: 8px; }
.facebook img, .whatsapp img { margin-bottom: 8px; }
.facebook > div, .whatsapp > div { margin: 0 10px; }
.x img { border: 1px solid #cfd9de; border-radius: 16px; }
.overlay { position: absolute; left: 10px; bottom: 26px; max-width: 90%; padding: 1px 6px; border-radius: 4px; background: #000c; color: #fff; white-space: nowrap; overflow: hidden; text-overflow: ellipsis; }
.linkedin { display: flex; align-items: center; gap: 12px; padding: 12px; border: 1px solid #e0dfdc; border-radius: 8px; }
.linkedin img { width: 128px; flex: none; border-radius: 8px; }
.slack { padding-left: 12px; border-left: 4px solid #ddd; }
.slack .site { font-weight: 700; }
.slack .title { color: #1264a3; }
.slack img, .discord img { margin-top: 8px; border-radius: 6px; }
.discord { padding: 10px 14px 14px; border-left: 4px solid #1e1f22; border-radius: 4px; background: #2b2d31; color: #dbdee1; }
.discord .title { color: #00a8fc; }
.discord .text { -webkit-line-clamp: 6; }
.whatsapp { border: 4px solid #d9fdd3; border-radius: 10px; background: #d1f4cc; }
`;
