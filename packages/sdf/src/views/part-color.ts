/** Hues a golden angle apart, so that no two near in number are alike. */
export const partColor = (index: number): string => `hsl(${(index * 137.508) % 360} 90% 55%)`;
