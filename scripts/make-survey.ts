// Writes docs/examples/survey.csv: a generated staff survey, shaped like the export of a web form. No real person is in it.
import { writeFileSync } from "node:fs";
import { createRandom, randomNormal, range } from "@varblind/numeric";

const PEOPLE = 600;
const WORDS = ["Strongly disagree", "Disagree", "Neutral", "Agree", "Strongly agree"];
const TEAMS = ["Sales", "Support", "Workshop"];
/** Each topic has several questions. The last has nothing to do with the kinds of people. */
const TOPICS = {
  workload: ["time", "breaks", "overtime", "deadlines", "backlog"],
  manager: ["listens", "feedback", "fair", "trusts", "available"],
  office: ["desk", "canteen", "commute", "noise"],
};
/** The three kinds of people, by how they feel about each topic. */
const KINDS = [
  [1, 1, 0],
  [-1.1, 0.7, 0],
  [0.2, -1.2, 0],
];
const random = createRandom(1, "survey");

function answers(person: number): string[] {
  const feelings = KINDS[Math.floor(random() * KINDS.length)].map((mean) => mean + 0.25 * randomNormal(random));
  const words = Object.values(TOPICS).flatMap((questions, topic) =>
    questions.map((_, at) => {
      const level = Math.round(2 + feelings[topic] + (0.5 + 0.15 * at) * randomNormal(random));
      return random() < 0.005 ? "" : WORDS[Math.max(0, Math.min(4, level))];
    }),
  );
  const sent = new Date(Date.UTC(2025, 2, 3, 8, 11 * person)).toISOString().slice(0, 16).replace("T", " ");
  return [sent, TEAMS[Math.floor(random() * TEAMS.length)], ...words];
}

const questions = Object.entries(TOPICS).flatMap(([topic, names]) => names.map((name) => `${topic}_${name}`));
const rows = [["Timestamp", "Team", ...questions], ...range(PEOPLE).map(answers)];
writeFileSync("docs/examples/survey.csv", `${rows.join("\n")}\n`);
