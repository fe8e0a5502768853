import { Node, Scene } from '@tercet/scene';

/** Marks a node as lent for a picture: as its parent, or for a scene as its only child. */
class Loan extends Node {
  end: () => void = () => {};
  readonly ended = new Promise<void>((resolve) => {
    this.end = resolve;
  });
}

const loanOf = ({ parent, children }: Node) => [parent, children[0]].find((node) => node instanceof Loan);

/**
 * Takes a caller's node out of its tree, since a node can be in only one scene, and gives a node that holds it. Of a
 * scene it takes the children. A second picture of the same node waits here until the first has given it back.
 */
export async function borrow(node: Node): Promise<{ holder: Node; giveBack(): void }> {
  for (let earlier = loanOf(node); earlier; earlier = loanOf(node)) await earlier.ended;
  const loan = new Loan();
  if (node instanceof Scene) {
    const holder = new Node();
    for (const child of [...node.children]) holder.add(child);
    node.add(loan);
    const giveBack = () => {
      node.remove(loan);
      for (const child of [...holder.children]) node.add(child);
      loan.end();
    };
    return { holder, giveBack };
  }
  const { parent } = node;
  const place = parent?.children.indexOf(node) ?? 0;
  const giveBack = () => {
    loan.remove(node);
    // Children can only be added at the end, so those that came after it are added again.
    for (const child of [node, ...(parent?.children.slice(place) ?? [])]) parent?.add(child);
    loan.end();
  };
  return { holder: loan.add(node), giveBack };
}
