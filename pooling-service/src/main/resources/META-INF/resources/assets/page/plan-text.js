// A plan as YAML that a person can edit.

/** Text that YAML could take for anything else is quoted. */
const scalar = value => (typeof value === "string" && /^[A-Za-z0-9][\w.-]*$/.test(value) && !/^null$/i.test(value) ? value : JSON.stringify(value));
const entries = value => Object.entries(value).filter(([, part]) => part !== undefined);

function flow(value) {
  if (Array.isArray(value)) return `[${value.map(flow).join(", ")}]`;
  return typeof value === "object" ? `{${entries(value).map(([key, part]) => `${scalar(key)}: ${flow(part)}`).join(", ")}}` : scalar(value);
}

export function planText(plan) {
  return entries(plan).map(([key, value]) => {
    const line = `${key}: ${flow(value)}`;
    if (line.length <= 100 || typeof value !== "object") return line;
    return [`${key}:`, ...(Array.isArray(value) ? value.map(item => `  - ${flow(item)}`) : entries(value).map(([name, part]) => `  ${scalar(name)}: ${flow(part)}`))].join("\n");
  }).join("\n") + "\n";
}
