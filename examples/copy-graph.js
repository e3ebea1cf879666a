// Copies a value with classes, a cycle and a Map in three ways, and tries out each copy.
import { deepCopy } from 'truecopy';

class Team {
  members = new Map();

  hire(name) {
    this.members.set(name, new Member(name, this));
    return this;
  }
}

class Member {
  constructor(name, team) {
    Object.assign(this, { name, team });
  }

  greet() {
    return `I am ${this.name}`;
  }
}

const COPIERS = {
  deepCopy,
  structuredClone,
  JSON: (value) => JSON.parse(JSON.stringify(value)),
  // JSON is often used with the parent pointers left out.
  'JSON, no cycle': (value) => JSON.parse(JSON.stringify(value, (key, part) => (key === 'team' ? undefined : part))),
};

const CHECKS = {
  classes: (team) => team instanceof Team && team.members.get('Ada').greet() === 'I am Ada',
  cycle: (team) => team.lead.team === team,
  Map: (team) => team.members instanceof Map && team.members.get('Ada') === team.lead,
};

function verdictsOf(copier, team) {
  try {
    const copy = copier(team);
    return Object.values(CHECKS).map((check) => (check(copy) ? 'kept' : 'lost'));
  } catch (error) {
    return [`throws: ${error.message.split('\n')[0]}`];
  }
}

export function showGraphCopies() {
  const team = new Team().hire('Ada').hire('Bo');
  team.lead = team.members.get('Ada');
  const printRow = (name, cells) =>
    console.log(
      name.padEnd(22),
      cells
        .map((cell) => cell.padEnd(9))
        .join('')
        .trimEnd(),
    );
  console.log('A Team with a Map of Members, each of which points back at it:\n');
  printRow('', Object.keys(CHECKS));
  for (const [name, copier] of Object.entries(COPIERS)) printRow(name, verdictsOf(copier, team));
  console.log();
}
