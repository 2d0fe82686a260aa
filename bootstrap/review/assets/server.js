// Talking to the server, one step at a time, and telling the person how it went.

class Refusal extends Error {
  constructor(reason, status) {
    super(reason[0].toUpperCase() + reason.slice(1).replace(/\.?$/, "."));
    this.rowsHaveChanged = status === 409;
  }
}

async function request(path, options) {
  const response = await fetch(path, options).catch(() => {
    throw new Refusal(
      "the server has stopped, so this was not done. All before it is saved: start simr review again",
    );
  });
  if (!response.ok) throw new Refusal(await response.text(), response.status);
  return response;
}

const ask = async (name, question = {}) =>
  (await request(`api/${name}`, { method: "POST", body: JSON.stringify(question) })).json();

function tell(message, style = "") {
  byId("status").replaceChildren(message);
  byId("status").className = style;
}

let steps = Promise.resolve();
let stepsWaiting = 0;

/** Take a step when those before it are done, so that quick typing acts on the rows that it was meant for. */
function inTurn(step) {
  stepsWaiting += 1;
  document.body.ariaBusy = "true";
  steps = steps
    .then(step)
    .catch((error) => {
      tell(error.message, "fault");
      if (!(error instanceof Refusal)) reportError(error);
      if (error.rowsHaveChanged) return text.reload();
    })
    .catch(reportError)
    .then(() => {
      stepsWaiting -= 1;
      document.body.ariaBusy = String(stepsWaiting > 0);
    });
}

/** A question whose answer is `show`n unless it has been asked again since. It holds up no step. */
function latestOnly(name, show) {
  let asked = 0;
  return async (question) => {
    const turn = ++asked;
    try {
      const answer = await ask(name, question);
      if (turn === asked) show(answer);
    } catch (error) {
      tell(error.message, "fault");
    }
  };
}
