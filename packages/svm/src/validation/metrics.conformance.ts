import { execFileSync } from 'node:child_process';
import { seededRandom } from '@golddigger/testing';
import { expect, it } from 'vitest';
import * as svm from '../index.js';

const SKLEARN = `
import json, sys
from sklearn import metrics as m
answers = []
for task in json.load(sys.stdin):
    y, p, chances, w = task['labels'], task['predictions'], task['chances'], {'sample_weight': task.get('sampleWeights')}
    two = len(chances[0]) == 2
    mean = {'average': 'binary' if two else 'macro', 'zero_division': 0, **w}
    answers.append([m.precision_score(y, p, **mean), m.recall_score(y, p, **mean), m.f1_score(y, p, **mean),
        m.balanced_accuracy_score(y, p, **w),
        m.roc_auc_score(y, [c[1] for c in chances] if two else chances, multi_class='ovr', **w), m.log_loss(y, chances, **w)])
print(json.dumps(answers))`;

it("gives scikit-learn's six scores on 200 random cases, with ties, weights and classes never predicted", () => {
  const { uniform } = seededRandom(1);
  const below = (count) => Math.floor(uniform() * count);
  const tasks = Array.from({ length: 200 }, (_, task) => {
    const classes = 2 + (task % 4);
    const labels = Array.from({ length: classes + below(60) }, (_, row) =>
      row < classes ? row : below(classes),
    );
    const chances = labels.map((label) => {
      const counts = Array.from(
        { length: classes },
        (_, place) => below(4) + (place === label ? below(2) : 0) + Number(place === 0),
      );
      return counts.map((count) => count / counts.reduce((sum, each) => sum + each));
    });
    const predictions = chances.map((row) => row.indexOf(Math.max(...row)));
    return { labels, chances, predictions, sampleWeights: task % 3 ? labels.map(uniform) : undefined };
  });
  const theirs = JSON.parse(
    execFileSync('/usr/bin/python3', ['-c', SKLEARN], { input: JSON.stringify(tasks), encoding: 'utf8' }),
  );
  tasks.forEach(({ labels, chances, predictions, sampleWeights }, task) => {
    const ours = [
      ...[svm.precisionScore, svm.recallScore, svm.f1Score, svm.balancedAccuracy].map((score) =>
        score(labels, predictions, { sampleWeights }),
      ),
      ...[svm.rocAuc, svm.logLoss].map((score) => score(labels, chances, { sampleWeights })),
    ];
    expect(ours).toEqual(theirs[task].map((value) => expect.closeTo(value, 10)));
  });
});
