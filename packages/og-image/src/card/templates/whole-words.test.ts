import { expect, test } from "vitest";
import { keepWordsWhole } from "./whole-words.js";

/** The stretches of a Japanese title that no line break may part. */
function unbroken(title: string): string[] {
  const stretches = keepWordsWhole(title).match(/.(\u2060.)*/gu) ?? [];
  return stretches.map((stretch) => stretch.replaceAll("\u2060", ""));
}

test.each([
  ["毛糸の帽子", ["毛糸の", "帽子"]],
  ["暮らしに寄り添う器", ["暮らしに", "寄り添う", "器"]],
  ["商品の取り扱いと申し込み", ["商品の", "取り扱いと", "申し込み"]],
  ["オンラインストアを開設する", ["オンライン", "ストアを", "開設する"]],
  ["プログラミングの基本", ["プログラミングの", "基本"]],
  ["アクセシビリティガイドライン", ["アクセシビリティ", "ガイドライン"]],
])("%s breaks only between words, and never before a particle", (title, stretches) => {
  expect(unbroken(title)).toEqual(stretches);
});
