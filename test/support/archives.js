import { execFileSync } from "node:child_process";
import { folder } from "./files.js";

/** Two streams end to end, the first of three blocks: 40,002 rows with the tags t, last and second. */
export const BZIP2 = Buffer.from(
  "QlpoMTFBWSZTWcrhWxUAw0ZRgAAQAAQqgJ4AIABwQDTTQFKiTD0p3hIQOEhAzWiQgfdb+5vN94SED3TW9yQgZJCBz3+YoKyTKayqd8cAgDDRqEAACAACCwAQACgzQBSoxgoQNqQgbUhAzapCB6pCBxigrJMprId3eugAJyAowAAIAAIQAg8AEAAoQwIClSGymSQS7skEuEglnVIJZwkEt2SCX4u5IpwoSEZaQsKAQlpoOTFBWSZTWafArQsAAAVRgAAQAAQOAZoAIAAxADAgGh6lHZoAx4u5IpwoSFPgVoWA",
  "base64",
);

/** 45 million times "x". */
export const BZIP2_OF_X = Buffer.from(
  "QlpoOTFBWSZTWfu94VsBWKsAoIBAEAAACCAAMMwFKaZSSFJsVJIUni7kinChIfd7wrY=",
  "base64",
);

export function tar(files, format = "ustar") {
  return execFileSync("tar", ["-cf", "-", `--format=${format}`, "-C", folder(files)(), "."]);
}
