package consens.cell.internal;

import consens.energy.internal.EnergyMeters;
import consens.loss.internal.AddedLoss;
import consens.net.internal.Cells;
import consens.net.internal.World;

/**
 * What all the cells of one run share.
 *
 * @param firstStation the address of the first base station. The others follow it.
 */
record CellParts(
    World world,
    CellMac mac,
    AddedLoss loss,
    EnergyMeters meters,
    Cells cells,
    int firstStation,
    int stations) {}
