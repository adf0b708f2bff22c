// The calculator's current values, for the other parts of a scheme's page that follow them.

const followers = [];
let current;

/**
 * Tells the followers of new values. The state is `{ scheme, values, units }`, with `values` as the formulas
 * take them, or null while the calculator has no result.
 */
export function announce(state) {
  current = state;
  for (const follower of followers) follower(state);
}

/** Calls the follower with the current state, if there is one yet, and again at every change. */
export function follow(follower) {
  followers.push(follower);
  if (current !== undefined) follower(current);
}
