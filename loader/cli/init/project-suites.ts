// Decides which packages `init` is about: the one that it is run in, or all those of a workspace.
import { Refusal } from '../refusal.js';
import { shown } from '../terminal.js';
import { impliedSuite, scriptedSuites, suitesOfScript, type Suite } from './discovery.js';
import { installedPackage, membersOf, packageAround, workspaceAround, type Package } from './project/packages.js';
import { scriptsOf } from './project/scripts.js';

function suitesIn(home: Package): Suite[] {
  const found = [home, ...membersOf(home)].flatMap(scriptedSuites);
  if (found.length > 0) return found;
  // A package of a workspace may leave its tests to the root.
  const root = scriptsOf(home).has('test') ? undefined : workspaceAround(home);
  const ofRoot = root ? scriptedSuites(root) : [];
  return ofRoot.length > 0 ? ofRoot : [impliedSuite(home)];
}

function suitesOfNamed(home: Package, script: string): Suite[] {
  const owners = [home, ...membersOf(home)].filter((owner) => scriptsOf(owner).has(script));
  if (owners.length === 0) throw new Refusal(`${shown(home.file)} has no script "${script}".`);
  const found = owners.flatMap((owner) => suitesOfScript(owner, script));
  if (found.length === 0) throw new Refusal(`The script "${script}" starts no runner that init knows.`);
  return found;
}

export function findSuites(folder: string, script?: string): Suite[] {
  const home = packageAround(folder);
  if (!home) throw new Refusal('There is no package.json in this folder or above it. Run init in your project.');
  const suites = script === undefined ? suitesIn(home) : suitesOfNamed(home, script);
  const lacking = suites.find(({ launch }) => !installedPackage(launch.folder, 'powerseam'))?.launch.owner;
  if (lacking) {
    throw new Refusal(
      `powerseam is not installed for ${shown(lacking.file)}. Add it to that package's devDependencies, and run init again.`,
    );
  }
  return suites;
}
