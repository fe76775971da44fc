/** For things that have no colour of their own, such as communities. All are dark enough for text. */
export const PALETTE = [
  "#0072b2",
  "#c45200",
  "#00805c",
  "#b0508a",
  "#94700a",
  "#5e4fa2",
  "#1a1a1a",
  "#2b8a9e",
];
