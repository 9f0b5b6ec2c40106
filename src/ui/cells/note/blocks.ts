/** A "predict, then try" question. */
export interface Question {
  prompt: string;
  answers: { text: string; right: boolean }[];
  /** Shown once an answer has been chosen. */
  explanation: string;
}

const QUESTION = /^```predict[ \t]*\n([\s\S]*?)^```[ \t]*$/m;
const ANSWER = /^([+-]) +(.+)$/gm;

/** Cuts a note into Markdown and questions. In a question `+` marks a right answer and `---` ends the answers. */
export function blocksOf(text: string): (string | Question)[] {
  return text.split(QUESTION).map((part, index) => {
    if (index % 2 === 0) return part;
    const [asked, ...explanation] = part.split(/^---\s*$/m);
    return {
      prompt: asked.replace(ANSWER, ""),
      answers: [...asked.matchAll(ANSWER)].map(([, mark, text]) => ({ text, right: mark === "+" })),
      explanation: explanation.join("---"),
    };
  });
}
