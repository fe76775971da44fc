import type { HonoRequest } from "hono";
import { InputError } from "../../base/errors.ts";

/** The schedule that `POST /api/runs` names, in its query or its body. Null if it names none. */
export async function scheduleAskedFor(request: HonoRequest): Promise<string | null> {
  const inQuery = request.query("schedule");
  const { schedule = null, ...others } = fieldsOf((await request.text()).trim());
  if (Object.keys(others).length > 0 || (schedule !== null && typeof schedule !== "string"))
    throw unusableBody();
  if (inQuery !== undefined && schedule !== null && schedule !== inQuery)
    throw new InputError("The query and the body name different schedules. Give only one.");
  return inQuery ?? schedule;
}

/** Goes by the content, since `curl -d` calls JSON a form unless it is told otherwise. */
function fieldsOf(body: string): Record<string, unknown> {
  if (!body.startsWith("{")) return Object.fromEntries(new URLSearchParams(body));
  try {
    return JSON.parse(body);
  } catch {
    throw unusableBody();
  }
}

function unusableBody(): InputError {
  return new InputError(
    'The body cannot be used, so no run was queued. Send {"schedule": "NAME"}, or no body.',
  );
}
