// The native side of org.worldtube.natives.tetgen.Child: one call of TetGen on flat arrays.
#include <jni.h>
#include <sys/resource.h>
#include <tetgen.h>

#include <new>
#include <vector>

namespace {

// TetGen's structures free their arrays with delete[].
double *copyOf(JNIEnv *java, jdoubleArray array, int first, int count) {
  double *values = new double[count];
  java->GetDoubleArrayRegion(array, first, count, values);
  return values;
}

jintArray toJava(JNIEnv *java, const int *values, int count) {
  jintArray array = java->NewIntArray(values ? count : 0);
  if (!array) throw std::bad_alloc();
  if (values) java->SetIntArrayRegion(array, 0, count, values);
  return array;
}

jdoubleArray toJava(JNIEnv *java, const double *values, int count) {
  jdoubleArray array = java->NewDoubleArray(values ? count : 0);
  if (!array) throw std::bad_alloc();
  if (values) java->SetDoubleArrayRegion(array, 0, count, values);
  return array;
}

// The layout is that of Request.facets. The facets' hole points come first in holes, and the solid's follow.
void describe(JNIEnv *java, jintArray facets, jdoubleArray holes, tetgenio &in) {
  std::vector<jint> numbers(java->GetArrayLength(facets));
  java->GetIntArrayRegion(facets, 0, numbers.size(), numbers.data());
  const jint *next = numbers.data();
  int usedHoles = 0;
  in.numberoffacets = *next++;
  in.facetlist = new tetgenio::facet[in.numberoffacets]();
  in.facetmarkerlist = new int[in.numberoffacets];
  for (int index = 0; index < in.numberoffacets; index++) {
    tetgenio::facet &facet = in.facetlist[index];
    in.facetmarkerlist[index] = *next++;
    facet.numberofholes = *next++;
    facet.holelist = copyOf(java, holes, 3 * usedHoles, 3 * facet.numberofholes);
    usedHoles += facet.numberofholes;
    facet.numberofpolygons = *next++;
    facet.polygonlist = new tetgenio::polygon[facet.numberofpolygons]();
    for (int part = 0; part < facet.numberofpolygons; part++) {
      tetgenio::polygon &polygon = facet.polygonlist[part];
      polygon.numberofvertices = *next++;
      polygon.vertexlist = new int[polygon.numberofvertices];
      for (int corner = 0; corner < polygon.numberofvertices; corner++) polygon.vertexlist[corner] = *next++;
    }
  }
  in.numberofholes = java->GetArrayLength(holes) / 3 - usedHoles;
  in.holelist = copyOf(java, holes, 3 * usedHoles, 3 * in.numberofholes);
}

// TetGen takes five numbers a region: its point, its attribute, and a limit on volumes, which is negative for none.
void addRegions(JNIEnv *java, jdoubleArray points, tetgenio &in) {
  in.numberofregions = java->GetArrayLength(points) / 3;
  in.regionlist = new double[5 * in.numberofregions];
  for (int index = 0; index < in.numberofregions; index++) {
    double *region = in.regionlist + 5 * index;
    java->GetDoubleArrayRegion(points, 3 * index, 3, region);
    region[3] = index + 1;
    region[4] = -1;
  }
}

// The smoothing of TetGen 1.6 breaks the limit on volumes. 1.5 has none, and there the switch -s means something else.
template <class Behaviour>
auto stopSmoothing(Behaviour *behaviour) -> decltype(void(behaviour->smooth_maxiter)) {
  behaviour->smooth_maxiter = 0;
}
[[maybe_unused]] void stopSmoothing(void *) {}

}  // namespace

// Returns 0 and fills the five places of result, or returns the code with which TetGen gave up.
extern "C" JNIEXPORT jint JNICALL Java_org_worldtube_natives_tetgen_Child_tetrahedralize(
    JNIEnv *java, jclass, jstring switches, jdoubleArray points, jintArray facets, jdoubleArray holes,
    jdoubleArray regions, jobjectArray result) {
  const rlimit noCoreFile = {0, 0};
  setrlimit(RLIMIT_CORE, &noCoreFile);
  const int outOfMemory = 1, badInput = 10;
  try {
    tetgenio in, out;
    in.numberofpoints = java->GetArrayLength(points) / 3;
    in.pointlist = copyOf(java, points, 0, 3 * in.numberofpoints);
    describe(java, facets, holes, in);
    addRegions(java, regions, in);
    std::vector<char> text(java->GetStringUTFLength(switches) + 1);
    java->GetStringUTFRegion(switches, 0, java->GetStringLength(switches), text.data());
    tetgenbehavior behaviour;
    if (!behaviour.parse_commandline(text.data())) return badInput;
    stopSmoothing(&behaviour);
    tetrahedralize(&behaviour, &in, &out);
    java->SetObjectArrayElement(result, 0, toJava(java, out.pointlist, 3 * out.numberofpoints));
    java->SetObjectArrayElement(result, 1, toJava(java, out.tetrahedronlist, 4 * out.numberoftetrahedra));
    java->SetObjectArrayElement(result, 2, toJava(java, out.trifacelist, 3 * out.numberoftrifaces));
    java->SetObjectArrayElement(result, 3, toJava(java, out.trifacemarkerlist, out.numberoftrifaces));
    java->SetObjectArrayElement(result, 4, toJava(java, out.tetrahedronattributelist, out.numberoftetrahedra));
    return 0;
  } catch (int code) {
    return code;
  } catch (const std::bad_alloc &) {
    java->ExceptionClear();
    return outOfMemory;
  }
}
