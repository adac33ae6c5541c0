/**
 * Ids change when the server restarts and names do not, but two cockpits may share a name.
 * @param {Cockpit[]} cockpits
 * @param {{id?: string, name?: string}} wanted With neither, the first cockpit.
 */
export function findCockpit(cockpits, { id, name }) {
  if (name === undefined) return cockpits[0];
  const named = cockpits.filter((cockpit) => cockpit.name === name);
  return named.find((cockpit) => cockpit.id === id) ?? named.at(-1) ?? cockpits.find((cockpit) => cockpit.id === name);
}
