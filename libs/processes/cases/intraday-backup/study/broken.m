% Synthetic, and cut short.
mpc.baseMVA = 100;
mpc.bus = [
  1 2 0
