import { recurrentWeights, type ReservoirSettings } from "../../reservoir/topologies.ts";
import { stage } from "../../work/stage.ts";
import { from, type Kind } from "../kind.ts";
import { dataKind } from "./data.ts";
import { experimentParameters } from "./reservoir/experiments.ts";
import { reportOf, type ReservoirResult, summarise } from "./reservoir/findings.ts";
import { measure } from "./reservoir/measure.ts";
import { settingParameters, settingsOf } from "./reservoir/settings.ts";

const parameters = { ...settingParameters, ...experimentParameters };
const inputs = { data: from(dataKind) };

const weightsStage = stage("reservoir.weights", recurrentWeights);

export const reservoirKind: Kind<typeof parameters, typeof inputs, ReservoirSettings, ReservoirResult> = {
  name: "reservoir",
  title: "Reservoir",
  description: "A fixed recurrent network that turns the recent past into a state.",
  parameters,
  inputs,
  provide: ({ parameters }) => settingsOf(parameters),
  run: measure,
  summary: summarise,
  report: reportOf,
  metrics: {
    memoryCapacity: {
      label: "Memory capacity",
      read: ({ memory }) => memory?.capacity,
      better: "higher",
      needs: { panel: "memory" },
    },
    forgettingSteps: {
      label: "Steps to forget",
      read: ({ forgetting }) => forgetting?.measuredSteps,
      needs: { panel: "memory" },
    },
    lyapunovExponent: {
      label: "Local Lyapunov exponent",
      read: ({ stability }) => stability?.lyapunovExponent,
      needs: { panel: "stability" },
    },
    convergedAfter: {
      label: "Steps for two starts to meet",
      read: ({ stability }) => stability?.convergedAfter,
      needs: { panel: "stability" },
    },
    spectralRadius: {
      label: "Spectral radius",
      read: ({ spectrum }) => spectrum?.radius,
      needs: { panel: "stability" },
    },
    saturation: {
      label: "Share of states saturated",
      read: ({ activity }) => activity?.saturation,
      needs: { panel: "activity" },
    },
    validSteps: {
      label: "Steps a free run stays true",
      read: ({ freeRun }) => freeRun?.validSteps,
      better: "higher",
      needs: { panel: "free-run" },
    },
  },
  exports: {
    weights: {
      label: "Recurrent weights",
      npy: true,
      read: async (_, settings, work) => ({ matrix: await work.run(weightsStage, settings) }),
    },
    states: { label: "States", npy: true, read: ({ activity }) => activity && { matrix: activity.states } },
    eigenvalues: {
      label: "Eigenvalues",
      read: ({ spectrum }) =>
        spectrum && {
          table: [
            ["real", spectrum.real],
            ["imaginary", spectrum.imaginary],
          ],
        },
    },
    recall: {
      label: "Recall by delay",
      read: ({ memory }) =>
        memory && {
          table: [
            ["delay", [...memory.recall.keys()]],
            ["recall", memory.recall],
          ],
        },
    },
    freeRun: {
      label: "Free run",
      read: ({ freeRun }) =>
        freeRun && {
          table: freeRun.channels.flatMap((name, channel) => [
            [`true ${name}`, freeRun.truth[channel].subarray(freeRun.lead)],
            [`generated ${name}`, freeRun.generated[channel].subarray(freeRun.lead)],
          ]),
        },
    },
  },
};
