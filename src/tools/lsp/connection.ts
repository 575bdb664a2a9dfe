import { Writable } from "node:stream";
import {
  ErrorCodes,
  Message,
  StreamMessageWriter,
  createConnection,
  type Connection,
  type ResponseMessage,
} from "vscode-languageserver/node";

/** Returns a stream to standard output for the protocol, and redirects all other writes there to standard error. */
function reserveOutput(): Writable {
  const write = process.stdout.write.bind(process.stdout);
  process.stdout.write = process.stderr.write.bind(process.stderr);
  return new Writable({ write: (chunk: Buffer, _, done) => void write(chunk, done) });
}

/** Returns a connection on standard input and output that serves requests only between `initialize` and `shutdown`. */
export function connect(): Connection {
  const writer = new StreamMessageWriter(reserveOutput());
  let phase: "new" | "running" | "shut down" = "new";

  /** Returns the error for a request that is not allowed in this phase. For an allowed one, advances the phase. */
  function refusalOf(method: string): { code: number; message: string } | undefined {
    if (phase === "shut down") return { code: ErrorCodes.InvalidRequest, message: "the server is shut down" };
    if (phase === "new" && method !== "initialize") {
      return { code: ErrorCodes.ServerNotInitialized, message: "send initialize first" };
    }
    if (phase === "running" && method === "initialize") {
      return { code: ErrorCodes.InvalidRequest, message: "the server is initialized already" };
    }
    phase = method === "shutdown" ? "shut down" : "running";
    return undefined;
  }

  return createConnection(process.stdin, writer as never, {
    messageStrategy: {
      handleMessage(message, next) {
        if (Message.isNotification(message) && phase !== "running" && message.method !== "exit") return undefined;
        const error = Message.isRequest(message) ? refusalOf(message.method) : undefined;
        if (!error || !Message.isRequest(message)) return next(message);
        const response: ResponseMessage = { jsonrpc: "2.0", id: message.id, error };
        return writer.write(response);
      },
    },
  });
}
