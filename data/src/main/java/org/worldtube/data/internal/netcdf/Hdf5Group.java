package org.worldtube.data.internal.netcdf;

import io.jhdf.Constants;
import io.jhdf.FractalHeap;
import io.jhdf.GroupSymbolTableNode;
import io.jhdf.LocalHeap;
import io.jhdf.ObjectHeader;
import io.jhdf.SymbolTableEntry;
import io.jhdf.Utils;
import io.jhdf.btree.BTreeV1;
import io.jhdf.btree.BTreeV2;
import io.jhdf.btree.record.LinkNameForIndexedGroupRecord;
import io.jhdf.object.datatype.OpaqueDataType;
import io.jhdf.object.message.DataTypeMessage;
import io.jhdf.object.message.LinkInfoMessage;
import io.jhdf.object.message.LinkMessage;
import io.jhdf.object.message.SymbolTableMessage;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The members of an HDF5 group, one by one: jHDF lists none if it fails on one. */
final class Hdf5Group {
    /** The kind of an entry in a symbol table. */
    private static final int SOFT_LINK = 2;

    private Hdf5Group() {}

    /** Their addresses by name; none if the object is no group. Soft links are left out: one may lead to another file. */
    static Map<String, Long> members(ObjectHeader group, HdfBackingStorage file) {
        Map<String, Long> members = new TreeMap<>();
        for (SymbolTableMessage table : group.getMessagesOfType(SymbolTableMessage.class)) {
            ByteBuffer names = new LocalHeap(file, table.getLocalHeapAddress()).getDataBuffer();
            for (long node :
                    BTreeV1.createGroupBTree(file, table.getBTreeAddress()).getChildAddresses()) {
                for (SymbolTableEntry entry : new GroupSymbolTableNode(file, node).getSymbolTableEntries()) {
                    if (entry.getCacheType() != SOFT_LINK) {
                        String name = Utils.readUntilNull(names.position(entry.getLinkNameOffset()));
                        members.put(name, entry.getObjectHeaderAddress());
                    }
                }
            }
        }
        List<LinkMessage> links = new ArrayList<>(group.getMessagesOfType(LinkMessage.class));
        for (LinkInfoMessage dense : group.getMessagesOfType(LinkInfoMessage.class)) {
            if (dense.getBTreeNameIndexAddress() != Constants.UNDEFINED_ADDRESS) {
                FractalHeap heap = new FractalHeap(file, dense.getFractalHeapAddress());
                new BTreeV2<LinkNameForIndexedGroupRecord>(file, dense.getBTreeNameIndexAddress())
                        .getRecords()
                        .forEach(entry ->
                                links.add(LinkMessage.fromBuffer(heap.getId(entry.getId()), file.getSuperblock())));
            }
        }
        links.stream()
                .filter(link -> link.getLinkType() == LinkMessage.LinkType.HARD)
                .forEach(link -> members.put(link.getLinkName(), link.getHardLinkAddress()));
        return members;
    }

    /**
     * Empty for an object of an opaque type with no tag, as NetCDF writes it. No field is made of those, and jHDF fails
     * on them in a way that only its stack tells from damage.
     */
    static Optional<ObjectHeader> header(long address, HdfBackingStorage file) {
        try {
            return Optional.of(ObjectHeader.readObjectHeader(file, address));
        } catch (RuntimeException failure) {
            for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
                if (Arrays.stream(cause.getStackTrace())
                        .map(StackTraceElement::getClassName)
                        .toList()
                        .containsAll(List.of(OpaqueDataType.class.getName(), DataTypeMessage.class.getName()))) {
                    return Optional.empty();
                }
            }
            throw failure;
        }
    }
}
