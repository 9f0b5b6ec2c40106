import { format, resolveConfig } from "prettier";
import { reference } from "./reference.ts";
import { settingsTypes } from "./settingsTypes.ts";

/** The committed files that derive from the cell kinds, by path. */
export const GENERATED = { "docs/reference.md": reference, "src/library/settings.ts": settingsTypes };

export async function generated(filepath: keyof typeof GENERATED): Promise<string> {
  return format(GENERATED[filepath](), { ...(await resolveConfig(filepath)), filepath });
}
