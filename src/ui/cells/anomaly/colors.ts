export const COLORS = {
  entrope: "var(--accent)",
  reservoir: "var(--class-2)",
  flagged: "var(--class-4)",
  labelled: "var(--class-3)",
};
