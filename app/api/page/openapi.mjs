// Writes types/openapi.d.ts from the OpenAPI document of the service in the project's .venv.

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import openapiTS, { astToString } from "openapi-typescript";

const root = join(import.meta.dirname, "..", "..", "..");
const python = join(root, ".venv", process.platform === "win32" ? "Scripts" : "bin", "python");
const script = "import json; from app.api.application import create_app; print(json.dumps(create_app().openapi()))";
const document = JSON.parse(execFileSync(python, ["-c", script], { cwd: root, encoding: "utf8" }));

// A field with a default may be left out of a request.
const types = await openapiTS(document, { defaultNonNullable: false });
writeFileSync(join(import.meta.dirname, "types", "openapi.d.ts"), astToString(types));
