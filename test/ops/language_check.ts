export default [
  {
    rule: 'value = "arabic"',
    good: ["سلمى", "عبد الله", "مُحَمَّد", "نور (هدى)", "٣", ""],
    bad: { Sam: "must use only arabic characters", سلمى1: /only/, "سلمى.": /only/ },
  },
  { rule: 'value = "Russian"', good: ["Анна-Мария", "Д'Арк И."], bad: ["Aнна", "Анна1"] },
  { rule: 'value = "Spanish"', good: ["Núñez", "Jose\u0301 O’Neil"], bad: ["Ана", "a_b"] },
  { rule: 'value = "Japanese"', good: ["佐々木ルーシー", "さくら", "𠮷田"], bad: ["Sato"] },
  { rule: 'value = "ol chiki"', good: ["ᱚᱞ"], bad: ["ol"] },
];
