package consens.cell.internal;

import consens.energy.internal.EnergyMeters;
import consens.loss.internal.AddedLoss;
import consens.net.internal.World;

/** What the two directions of a cell share in one run. */
record CellParts(World world, CellMac mac, AddedLoss loss, EnergyMeters meters) {}
