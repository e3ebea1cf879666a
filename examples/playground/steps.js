// A history keeps its last 100 steps. Each step has its number as its `meta`, which shows whether older ones were dropped.

/** The options for a new step. */
export function nextStep(history, label) {
  return { label, meta: droppedSteps(history) + history.position };
}

export function droppedSteps(history) {
  return history.steps[0]?.meta ?? 0;
}
