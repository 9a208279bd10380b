export const flat = (...nodes) => ({ id: "D", name: "Test", nodes });
export const node = (id, text, ...options) => ({ id, text, options });
export const reply = (text, targetNodeId = null, more = {}) => ({ text, targetNodeId, ...more });
