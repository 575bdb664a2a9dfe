import mistakes from "./samples/mistakes.txt?raw";
import shop from "./samples/shop.mcfg?raw";
import untidy from "./samples/untidy.txt?raw";
import values from "./samples/values.mcfg?raw";

/** The samples by their titles. Those that are wrong or untidy on purpose are `.txt` files, which no tool corrects. */
export const SAMPLES: Record<string, string> = {
  "A small shop": shop,
  "Kinds of values": values,
  "Mistakes to fix": mistakes,
  "Text to format": untidy,
};

export const FIRST_SAMPLE = shop;
