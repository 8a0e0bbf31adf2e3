// The packaged function includes Netlify's bootstrap. This gives it the globals of AWS Lambda.
import { listen, loadFunction } from "./host.mjs";

globalThis.awslambda = {
  streamifyResponse: (handler) => handler,
  HttpResponseStream: {
    from: (response, { statusCode, multiValueHeaders }) =>
      response.writeHead(statusCode, multiValueHeaders),
  },
};
const { handler } = await loadFunction();

listen((rawUrl, { method, headers }, response) =>
  // A client may leave before the end.
  handler({ rawUrl, httpMethod: method, headers }, response, { awsRequestId: "1" }).catch(
    console.error,
  ),
);
