// The one verdict on a truss and what governs it, as in handbook/analysis/assessment/verdict.py.
//
// A finding is {subject, verdict, ratio of the demand to the limit, the reason why it would be open}.

import { FIRST_ORDER } from "../truss/buckling.js";
import { placeOfGreatest } from "../truss/response.js";
import { worst } from "./screening.js";

const CHORDS = { top: "the top chord", bottom: "the bottom chord" };

/** Gives {verdict, governing finding, text}. */
export function judge(assessment) {
  const findings = [...findingsOf(assessment)];
  const verdict = worst(findings.map((x) => x.verdict));
  const deciding = findings.filter((x) => x.verdict === verdict);
  const governing = deciding[placeOfGreatest(deciding.map((x) => x.ratio))];
  const text =
    verdict === "open"
      ? `Not checked: ${governing.reason}`
      : `${verdict === "pass" ? "OK" : "Fails"}; ${governing.subject} governs`;
  return { verdict, governing, text };
}

function* findingsOf(assessment) {
  const { checks, brief } = assessment;
  for (const [name, { ratio }] of Object.entries(checks.deflections))
    yield { subject: `the deflection under ${name} load`, verdict: ratio <= 1 ? "pass" : "fail", ratio };
  for (const [name, group] of Object.entries(checks.screening.groups)) yield ofGroup(name, group);
  for (const { verdict, factor } of checks.stability.slice(0, 1)) {
    const [subject, reason] = [
      "the stability of the whole truss",
      "the whole truss needs a second-order analysis",
    ];
    yield { subject, verdict, ratio: (verdict === "fail" ? 1 : FIRST_ORDER) / factor, reason };
  }
  if (brief.fmin) yield ofFrequency(assessment);
  for (const { name } of idleLoads(assessment))
    yield { subject: name, verdict: "open", ratio: 0, reason: `no combination holds the load ${name}` };
}

export function idleLoads({ checks, brief }) {
  return checks.loads.filter(({ kind }) => !brief.rules.some((rule) => rule[kind][0]));
}

function ofFrequency({ mode, brief }) {
  const subject = "the frequency";
  if (!mode)
    return { subject, verdict: "open", ratio: 0, reason: "the frequency needs a mass that can move" };
  const ratio = (2 * Math.PI * brief.fmin) / mode.frequency;
  return { subject, verdict: ratio <= 1 ? "pass" : "fail", ratio };
}

export function ofGroup(name, { verdict, strut, yielding, utilisation, local_buckling }) {
  const subject = CHORDS[name] ?? `the group “${name}”`;
  if (yielding === undefined) {
    const ratio = strut?.euler ? -strut.factored / strut.euler : 0;
    return { subject, verdict, ratio, reason: "only steel bars get a verdict by a code" };
  }
  const reason = local_buckling
    ? `the wall of ${subject} buckles locally`
    : `choose a section for ${subject}`;
  return { subject, verdict, ratio: utilisation ?? yielding, reason };
}
