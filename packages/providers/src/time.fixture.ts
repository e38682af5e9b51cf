export const at = (time) => Date.parse(`${time}Z`);

/** A clock that sleeps in no time. It throws `timeIsUp` on passing `end`. */
export function instantClock(start, end = Infinity) {
  const clock = {
    time: start,
    sleeps: [],
    now: () => clock.time,
    async sleep(ms) {
      clock.sleeps.push(ms);
      clock.time += ms;
      if (clock.time > end) throw timeIsUp;
    },
  };
  return clock;
}

export const timeIsUp = new Error('The simulation has reached its end.');
