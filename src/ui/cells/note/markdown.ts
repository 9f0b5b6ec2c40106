import DOMPurify from "dompurify";
import katex from "katex";
import { Marked, type TokenizerAndRendererExtension } from "marked";

const MATHS = /^(?:\$\$([\s\S]+?)\$\$|\$(?!\s)((?:\\.|[^\\$\n])+?)(?<!\s)\$(?!\d))/;

const maths: TokenizerAndRendererExtension = {
  name: "maths",
  level: "inline",
  start: (source) => source.indexOf("$"),
  tokenizer(source) {
    const [raw, display, inline] = MATHS.exec(source) ?? [];
    return raw ? { type: "maths", raw, text: display ?? inline, displayMode: !!display } : undefined;
  },
  renderer: ({ text, displayMode }) =>
    katex.renderToString(text, {
      displayMode,
      throwOnError: false,
      strict: false,
      maxSize: 10,
      errorColor: "currentColor",
    }),
};

const parser = new Marked({
  extensions: [maths],
  renderer: {
    html: ({ text }) => escaped(text),
    // Showing a picture would fetch it, and so tell another site that the note was opened.
    image: ({ href, text }) => `<a href="${escaped(href)}">${escaped(text || href)}</a>`,
    // The notebook's title and the cell's take the first two levels.
    heading({ tokens, depth }) {
      const tag = depth <= 2 ? "h3" : "h4";
      return `<${tag}>${this.parser.parseInline(tokens)}</${tag}>`;
    },
    checkbox: ({ checked }) => (checked ? "☑ " : "☐ "),
  },
});

const purifier = DOMPurify();
purifier.addHook("afterSanitizeAttributes", (node) => {
  if (node.tagName !== "A" || node.getAttribute("href")?.startsWith("#")) return;
  node.setAttribute("target", "_blank");
  node.setAttribute("rel", "noopener noreferrer");
});

/** Markdown with maths, as HTML that is safe whoever wrote it. HTML in the source stays text. */
export function markdownToHtml(source: string, inline = false): string {
  const html = inline ? parser.parseInline(source, { async: false }) : parser.parse(source, { async: false });
  return purifier.sanitize(html, { ADD_TAGS: ["semantics", "annotation"], FORBID_TAGS: ["img", "input"] });
}

function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}
