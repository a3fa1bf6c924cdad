// The server's routes. Only changes need the token, so a link without it opens the case for reading.

const TOKEN = "tafel-token";

/** @param {string} token */
export const keepToken = (token) => localStorage.setItem(TOKEN, token);
export const hasToken = () => localStorage.getItem(TOKEN) !== null;

/**
 * @param {string} route
 * @param {RequestInit} [options]
 */
export async function request(route, options) {
  const response = await fetch(`api/${route}`, options);
  if (!response.ok) throw new Error((await response.json()).error);
  return response;
}

/** @param {string} route */
export const get = async (route) => (await request(route)).json();

/**
 * @param {string} route
 * @param {object} body
 */
export async function post(route, body = {}) {
  const headers = { "Content-Type": "application/json", "X-Tafel-Token": localStorage.getItem(TOKEN) ?? "" };
  return (await request(route, { method: "POST", headers, body: JSON.stringify(body) })).json();
}
