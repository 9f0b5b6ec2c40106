import type { ReactNode } from "react";
import { LESSONS } from "../../notebook/lessons/index.ts";

const WELCOME = {
  id: "welcome",
  title: "A first look",
  teaches: "One recording through a reservoir, a map, patches and bands. Drop a file on it.",
};

/** Each card is a plain link, so that a teacher can copy it. */
export default function Lessons(): ReactNode {
  const lessons = LESSONS.filter(({ group }) => group === "Lessons");
  return (
    <>
      <p className="aside">
        Each opens as an ordinary notebook. The one you have changed stays in Your notebooks.
      </p>
      <Cards cards={[WELCOME, ...lessons.map((one, i) => ({ ...one, title: `${i + 1}. ${one.title}` }))]} />
      <h3>Figures from the papers</h3>
      <Cards cards={LESSONS.filter(({ group }) => group === "Figures from the papers")} />
    </>
  );
}

function Cards({ cards }: { cards: (typeof WELCOME)[] }): ReactNode {
  return (
    <div className="columns cards">
      {cards.map(({ id, title, teaches }) => (
        <a key={id} className="card" href={`?lesson=${id}`}>
          <strong>{title}</strong>
          <span>{teaches}</span>
        </a>
      ))}
    </div>
  );
}
