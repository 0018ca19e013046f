// Requests to the service. A failure is an Error whose message is for the author.
const token = document.querySelector("#editor [name=csrfmiddlewaretoken]").value;
const PATIENCE = 20_000;

export async function post(address, data) {
  const headers = { "Content-Type": "application/json", "X-CSRFToken": token };
  const request = { method: "POST", headers, body: JSON.stringify(data), signal: AbortSignal.timeout(PATIENCE) };
  const response = await fetch(address, request).catch(() => null);
  if (!response || response.status >= 500) throw new Error("Нет связи с сервером.");
  const answer = await response.json().catch(() => null);
  if (answer?.problem) throw Object.assign(new Error(answer.problem), { isRefusal: true });
  if (!answer) throw new Error("Сервер не принял запрос: возможно, сеанс устарел. Обновите страницу.");
  return answer;
}
