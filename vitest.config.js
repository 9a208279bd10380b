import { defineConfig } from "vitest/config";

// The limit only catches a hang: many tests start the built command, on machines of any speed.
export default defineConfig({ test: { include: ["test/**/*.test.ts"], testTimeout: 120_000 } });
