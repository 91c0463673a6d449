export const accuracies = ['draft', 'normal', 'fine'] as const;
export type Accuracy = (typeof accuracies)[number];

/** Cells to a length, relative to normal accuracy. Cell sizes that a design gives outright are refined by it too. */
export const relativeDensities: Readonly<Record<Accuracy, number>> = { draft: 0.65, normal: 1, fine: 1.6 };
