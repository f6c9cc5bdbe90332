% Synthetic, and cut short.
mpc.baseMVA = 100;
mpc.bus = [
  1 3 0
