import type { VNode } from "preact";
import type { Fault } from "../worker/fault.js";

/** What is wrong with something that was typed, and the same text with the place marked. */
export function FaultNote({ fault: { message, at }, id }: { fault: Fault; id?: string }): VNode {
  const [char = ""] = at?.text.slice(at.position) ?? "";
  return (
    <div class="fault" role="alert" id={id}>
      {at && (
        <code>
          {at.text.slice(0, at.position)}
          <mark>{char || " "}</mark>
          {at.text.slice(at.position + char.length)}
        </code>
      )}
      <p>{message}</p>
    </div>
  );
}
